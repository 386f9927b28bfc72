# This keeps the settings that you make in qutebrowser itself.
config.load_autoconfig()
