hl.config({ general = { col = { active_border = {{ palette.accent }} } }, misc = { font_family = "{{ window_title }}" } })
{{ shadows }}
{{ curves }}
