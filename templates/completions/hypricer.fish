function __hypricer_complete
    set -l typing (commandline --current-token --cut-at-cursor)
    set -l found (hypricer __complete (commandline --tokenize --current-process --cut-at-cursor)[2..] "$typing" 2>/dev/null)
    if test (count $found) -gt 0
        printf '%s\n' $found
    else
        __fish_complete_path "$typing"
    end
end
complete --command hypricer --no-files --arguments '(__hypricer_complete)'
