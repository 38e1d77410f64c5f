// Runs before the build. For `npm install -g` from a git URL, npm builds in a clone that lacks the development tools.
const { execSync } = require("node:child_process");
const { existsSync } = require("node:fs");

if (!existsSync("node_modules/esbuild") || !existsSync("node_modules/typescript"))
  execSync("npm ci --global=false --location=project --prefix=. --include=dev --ignore-scripts --no-audit --no-fund", {
    stdio: "inherit",
  });
