hl.curve("moon", { type = "bezier", points = { { 0.2, 0 }, { 0, 1 } } })
