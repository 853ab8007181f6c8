#compdef ch45xctl
# ch45xctl itself knows what may come next, the names of panels, LEDs and keys included.
local -a found
found=(${(f)"$(${words[1]} --complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
compset -P '--*='
if [[ $found == :files ]]; then
  _files
else
  compadd -a found
fi
