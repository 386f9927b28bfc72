-- Made by hypricer. It runs after your config, so this is the scheme that stays.
pcall(vim.cmd, "colorscheme hypricer")
