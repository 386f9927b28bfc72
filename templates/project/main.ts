import { main } from "./runtime/daemon/main.ts";
import { program } from "./theme.ts";

void main(program);
