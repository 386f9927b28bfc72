// Passes a command line to a shell's stand-in, and ends with its answer.

const [unix, ...words] = Bun.argv.slice(2);
const response = await fetch("http://stand-in/", { unix, method: "POST", body: JSON.stringify(words) });
const { out = "", err = "", code = 0 } = await response.json();
await Promise.all([Bun.write(Bun.stdout, out), Bun.write(Bun.stderr, err)]);
process.exit(code);

export {};
