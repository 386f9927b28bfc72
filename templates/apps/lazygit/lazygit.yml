# Written by hypricer, and rewritten as the palette changes. Put your own settings in ~/.config/lazygit/config.yml.
gui:
  theme:
    activeBorderColor: ["#{{ palette.accent_text.hex }}", bold]
    inactiveBorderColor: ["#{{ palette.muted.hex }}"]
    searchingActiveBorderColor: ["#{{ palette.warning.hex }}", bold]
    optionsTextColor: ["#{{ palette.accent_text.hex }}"]
    defaultFgColor: ["#{{ palette.text.hex }}"]
    # A selected line keeps its own text colours, which may not suit the palette's selection.
    selectedLineBgColor: ["#{{ palette.overlay.hex }}"]
    cherryPickedCommitFgColor: ["#{{ palette.on_accent.hex }}"]
    cherryPickedCommitBgColor: ["#{{ palette.accent.hex }}"]
    markedBaseCommitFgColor: ["#{{ palette.background.hex }}"]
    markedBaseCommitBgColor: ["#{{ palette.warning.hex }}"]
    unstagedChangesColor: ["#{{ palette.red.hex }}"]
  # The random colours that it gives to authors cannot be read on a light background.
  authorColors:
    "*": "#{{ palette.magenta.hex }}"
