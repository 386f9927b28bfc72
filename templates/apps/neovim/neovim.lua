-- Written by hypricer, and rewritten as the palette changes.
local c = {
  background = "#{{ palette.background.hex }}",
  surface = "#{{ palette.surface.hex }}",
  overlay = "#{{ palette.overlay.hex }}",
  border = "#{{ palette.border.hex }}",
  text = "#{{ palette.text.hex }}",
  muted = "#{{ palette.muted.hex }}",
  accent = "#{{ palette.accent.hex }}",
  on_accent = "#{{ palette.on_accent.hex }}",
  accent_text = "#{{ palette.accent_text.hex }}",
  secondary = "#{{ palette.secondary.hex }}",
  selection = "#{{ palette.selection.hex }}",
  on_selection = "#{{ palette.on_selection.hex }}",
  success = "#{{ palette.success.hex }}",
  warning = "#{{ palette.warning.hex }}",
  error = "#{{ palette.error.hex }}",
  red = "#{{ palette.red.hex }}",
  green = "#{{ palette.green.hex }}",
  yellow = "#{{ palette.yellow.hex }}",
  blue = "#{{ palette.blue.hex }}",
  magenta = "#{{ palette.magenta.hex }}",
  cyan = "#{{ palette.cyan.hex }}",
}
local terminal = {
  "#{{ palette.color0.hex }}", "#{{ palette.color1.hex }}", "#{{ palette.color2.hex }}", "#{{ palette.color3.hex }}",
  "#{{ palette.color4.hex }}", "#{{ palette.color5.hex }}", "#{{ palette.color6.hex }}", "#{{ palette.color7.hex }}",
  "#{{ palette.color8.hex }}", "#{{ palette.color9.hex }}", "#{{ palette.color10.hex }}", "#{{ palette.color11.hex }}",
  "#{{ palette.color12.hex }}", "#{{ palette.color13.hex }}", "#{{ palette.color14.hex }}", "#{{ palette.color15.hex }}",
}

local function mix(from, to, share)
  local function channel(at)
    local a, b = tonumber(from:sub(at, at + 1), 16), tonumber(to:sub(at, at + 1), 16)
    return math.floor(a + (b - a) * share + 0.5)
  end
  return string.format("#%02x%02x%02x", channel(2), channel(4), channel(6))
end

local function tint(color, share)
  return mix(c.background, color, share or 0.14)
end

local orange, faint = mix(c.red, c.yellow, 0.5), tint(c.muted, 0.6)

-- A group is its colours, or the name of another.
local groups = {
  Normal = { fg = c.text, bg = c.background },
  NormalFloat = { fg = c.text, bg = c.surface },
  FloatBorder = { fg = c.border, bg = c.surface },
  FloatTitle = { fg = c.accent_text, bg = c.surface, bold = true },
  Cursor = { fg = c.on_accent, bg = c.accent },
  CursorLine = { bg = c.surface },
  CursorColumn = "CursorLine",
  ColorColumn = "CursorLine",
  CursorLineNr = { fg = c.accent_text, bold = true },
  LineNr = { fg = faint },
  SignColumn = { fg = faint },
  FoldColumn = { fg = faint },
  Folded = { fg = c.muted, bg = c.surface },
  NonText = { fg = c.border },
  SpecialKey = { fg = faint },
  Conceal = { fg = c.muted },
  WinSeparator = { fg = c.border },
  VertSplit = "WinSeparator",
  Visual = { fg = c.on_selection, bg = c.selection },
  Search = { fg = c.text, bg = tint(c.yellow, 0.3) },
  CurSearch = { fg = c.on_accent, bg = c.accent },
  IncSearch = "CurSearch",
  MatchParen = { fg = c.text, bg = c.overlay, bold = true },
  Pmenu = { fg = c.text, bg = c.surface },
  PmenuSel = { fg = c.on_selection, bg = c.selection },
  PmenuSbar = { bg = c.overlay },
  PmenuThumb = { bg = c.muted },
  WildMenu = "PmenuSel",
  QuickFixLine = { bg = c.overlay, bold = true },
  StatusLine = { fg = c.text, bg = c.overlay },
  StatusLineNC = { fg = c.muted, bg = c.surface },
  TabLine = { fg = c.muted, bg = c.surface },
  TabLineFill = { bg = c.surface },
  TabLineSel = { fg = c.on_accent, bg = c.accent },
  WinBar = { fg = c.text, bold = true },
  WinBarNC = { fg = c.muted },
  Title = { fg = c.accent_text, bold = true },
  Directory = { fg = c.blue },
  Question = { fg = c.accent_text },
  MoreMsg = { fg = c.accent_text },
  ModeMsg = { fg = c.muted, bold = true },
  WarningMsg = { fg = c.warning },
  ErrorMsg = { fg = c.error },
  DiffAdd = { bg = tint(c.green) },
  DiffChange = { bg = tint(c.blue) },
  DiffText = { bg = tint(c.blue, 0.3) },
  DiffDelete = { fg = c.red, bg = tint(c.red) },
  Added = { fg = c.green },
  Changed = { fg = c.blue },
  Removed = { fg = c.red },
  SpellBad = { sp = c.error, undercurl = true },
  SpellCap = { sp = c.warning, undercurl = true },
  SpellLocal = { sp = c.blue, undercurl = true },
  SpellRare = { sp = c.cyan, undercurl = true },

  Comment = { fg = c.muted, italic = true },
  Constant = { fg = orange },
  String = { fg = c.green },
  Character = "String",
  Identifier = { fg = c.text },
  Function = { fg = c.blue },
  Statement = { fg = c.magenta },
  Operator = { fg = c.cyan },
  PreProc = { fg = c.magenta },
  Macro = { fg = c.cyan },
  Type = { fg = c.yellow },
  StorageClass = "Statement",
  Special = { fg = c.cyan },
  Tag = { fg = c.red },
  Delimiter = { fg = c.muted },
  Underlined = { underline = true },
  Error = { fg = c.error },
  Todo = { fg = c.on_accent, bg = c.accent, bold = true },

  ["@variable"] = "Identifier",
  ["@variable.builtin"] = { fg = c.red, italic = true },
  ["@variable.parameter"] = { fg = mix(c.text, c.red, 0.45) },
  ["@variable.member"] = "@property",
  ["@property"] = { fg = mix(c.text, c.blue, 0.5) },
  ["@module"] = { fg = c.yellow, italic = true },
  ["@constant.builtin"] = "Constant",
  ["@function.builtin"] = "Function",
  ["@function.macro"] = "Macro",
  ["@type.builtin"] = "Type",
  ["@constructor"] = "Type",
  ["@string.regexp"] = "Special",
  ["@tag.attribute"] = { fg = c.yellow },
  ["@tag.delimiter"] = "Delimiter",
  ["@markup.heading"] = "Title",
  ["@markup.link"] = { fg = c.blue },
  ["@markup.link.url"] = { fg = c.cyan, underline = true },
  ["@markup.list"] = { fg = c.accent_text },
  ["@markup.quote"] = "Comment",
  ["@markup.raw"] = "String",
  LspInlayHint = { fg = c.muted, bg = c.surface },
  LspReferenceText = { bg = c.overlay },
}

for level, color in pairs({ Error = c.error, Warn = c.warning, Info = c.blue, Hint = c.cyan, Ok = c.success }) do
  groups["Diagnostic" .. level] = { fg = color }
  groups["DiagnosticUnderline" .. level] = { sp = color, undercurl = true }
  groups["DiagnosticVirtualText" .. level] = { fg = color, bg = tint(color, 0.08) }
end

-- A panel that has no background now keeps none, so a transparent editor stays transparent.
local function is_transparent(name)
  local id = vim.fn.synIDtrans(vim.fn.hlID(name))
  return vim.fn.synIDattr(id, "bg", "gui") == "" and vim.fn.synIDattr(id, "reverse", "gui") ~= "1"
end

-- Before 0.10, Neovim's own scheme has no backgrounds, which is not the user's choice.
if vim.fn.has("nvim-0.10") == 1 or vim.g.colors_name or vim.o.termguicolors then
  for _, name in ipairs({ "Normal", "NormalFloat", "Pmenu", "StatusLine", "StatusLineNC", "TabLine", "TabLineFill" }) do
    if is_transparent(name) then
      groups[name].bg = nil
    end
  end
  groups.FloatBorder.bg, groups.FloatTitle.bg = groups.NormalFloat.bg, groups.NormalFloat.bg
end

-- With a scheme's name set, a change of 'background' would load that scheme again.
vim.g.colors_name = nil
vim.o.background = "{{ palette.mode }}"
vim.o.termguicolors = true
vim.cmd("highlight clear")
vim.g.colors_name = "hypricer"
for name, group in pairs(groups) do
  vim.api.nvim_set_hl(0, name, type(group) == "string" and { link = group } or group)
end
for index, color in ipairs(terminal) do
  vim.g["terminal_color_" .. (index - 1)] = color
end

-- The file is replaced whole, so it is its folder that is watched.
local uv = vim.uv or vim.loop
local file = uv.fs_realpath(debug.getinfo(1, "S").source:sub(2))
if _G.hypricer_watcher then
  _G.hypricer_watcher:close()
end
_G.hypricer_watcher = file and uv.new_fs_event()
if _G.hypricer_watcher then
  local function changed(_, name)
    if name == vim.fn.fnamemodify(file, ":t") and vim.g.colors_name == "hypricer" and uv.fs_stat(file) then
      pcall(vim.cmd, "colorscheme hypricer")
    end
  end
  _G.hypricer_watcher:start(vim.fn.fnamemodify(file, ":h"), {}, vim.schedule_wrap(changed))
end
