// npm runs `prepare` both when it turns a git address into a package, which must be built, and after a clone's own
// `npm install`, which must not wait for a build.
import "../bin/node-version.js";
import { realpathSync } from "node:fs";
import { build, root } from "./steps.js";

const { npm_config_local_prefix: project = root, _PACOTE_NO_PREPARE_: gitDependency } = process.env;

if (gitDependency || realpathSync(project) !== realpathSync(root)) await build();
