# Draws a captured terminal. Bars and dots become shapes, so that the picture needs no particular font.
use strict;
use warnings;
use utf8;

my ($width, $height) = (10, 18);
my %colours = (196 => '#ff3b30', 240 => '#585858');
my @lines = <STDIN>;
my $colour = '#d0d0d0';

printf qq(<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="monospace" font-size="15" fill="#d0d0d0">\n),
  66 * $width, (@lines + 1) * $height;
print qq(<rect width="100%" height="100%" rx="8" fill="#141414"/>\n);
for my $row (0 .. $#lines) {
  my ($x, $y) = ($width, ($row + 0.5) * $height);
  
  for my $cell ($lines[$row] =~ /\e\[[\d;]*m|./g) {
    if ($cell =~ /^\e/) {
      $colour = $colours{$1} if $cell =~ /38;5;(\d+)/;
      $colour = '#d0d0d0' if $cell =~ /\[(0|39)?m/;
      next;
    }
    if ($cell eq '━') {
      printf qq(<rect x="%d" y="%d" width="%d" height="6" fill="%s"/>\n), $x, $y + 6, $width, $colour;
    } elsif ($cell eq '┃') {
      printf qq(<rect x="%d" y="%d" width="6" height="%d" fill="%s"/>\n), $x + 2, $y, $height, $colour;
    } elsif ($cell =~ /[●·]/) {
      printf qq(<circle cx="%d" cy="%d" r="%d" fill="%s"/>\n), $x + 5, $y + 9, $cell eq '●' ? 4 : 1, $colour;
    } elsif ($cell ne ' ') {
      printf qq(<text x="%d" y="%d">%s</text>\n), $x, $y + 14, $cell =~ /[<&]/ ? sprintf('&#%d;', ord $cell) : $cell;
    }
    $x += $width;
  }
}
print "</svg>\n";
