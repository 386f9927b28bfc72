import { Config, Hyprland, ParseError } from "hypricer/hyprlang";

export function resolve() {
  const size = new Hyprland().parse("decoration:blur:size = 5").getInt("decoration:blur:size");
  const passes = new Config().parse("$n = 2\npasses = $n").get("passes");
  return `decoration:blur:size = ${size}\ndecoration:blur:passes = ${passes}\n$error = ${ParseError.name}`;
}
