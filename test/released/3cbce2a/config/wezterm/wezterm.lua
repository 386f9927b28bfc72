local config = {}
config.color_scheme = "Nord"
return config
