#compdef ch45xctl
# ch45xctl itself knows what may come next, the names of panels, LEDs and keys included.
local -a found
found=(${(f)"$(${words[1]} --complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
if (( $#found )); then
  compadd -a found
else
  _files
fi
