// Runs Azurite for exactly as long as the parent holds our standard input open, so no way of ending the parent leaves
// it behind. Azurite saves only every five seconds and when it is shut down, so it must outlive whatever ends the
// parent: Ctrl-C, a closed terminal and a service manager all signal the whole process group.
const signals = ["SIGINT", "SIGHUP", "SIGQUIT", "SIGTERM", "SIGBREAK"];
const once = process.once.bind(process);
process.once = (event, listener) => (signals.includes(event) ? process : once(event, listener));
for (const signal of signals) {
  process.on(signal, () => {});
}

process.stdout.on("error", () => {});
process.stderr.on("error", () => {});
process.stdin
  .on("end", () => {
    process.emit("message", "shutdown");
    setTimeout(() => process.exit(0), 20000).unref();
  })
  .resume();

const location = process.argv.indexOf("--location");
if (location >= 0) {
  require("./wipe.js").wipeDeletedBlobs(process.argv[location + 1]);
}

require("./lookup.js").findRowsByKey();
require("azurite/dist/src/azurite.js");
