local config = {}
return config
