/** A config in the proportions of a large published one: variables, comments, binds, rules and options. */
export function largeConfig(lines: number) {
  const block = (
    n: number,
  ) => `# Section ${n}: what these binds and rules are for, at about the length that people write
$app${n} = kitty --class scratch${n} --title "Scratch pad ${n}"
$color${n} = rgba(${100_000 + n}ee)

bind = SUPER, code:${10 + (n % 200)}, exec, $app${n} --hold
bindd = SUPER SHIFT, code:${10 + (n % 200)}, Move it, movetoworkspacesilent, ${n + 1}
binde = SUPER CTRL, code:${10 + (n % 200)}, resizeactive, ${n} -20
windowrule = match:class ^(scratch${n})$, float on, size 800 600, opacity 0.9 0.8, border_color $color${n}
layerrule = blur on, match:namespace bar${n}
env = SETTING_${n}, $HOME/value
general {
    gaps_in = ${n % 9} # a remark
    col.inactive_border = $color${n}
}

`;
  return Array.from({ length: lines / 15 }, (_, n) => block(n)).join("");
}
