hl.config({ general = { gaps_in = 3 } })
return true
