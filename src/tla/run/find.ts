/** Finds Java and TLC where their users have them. */
import { existsSync, readdirSync } from "node:fs";
import { homedir } from "node:os";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { UnsupportedError } from "../../core/errors.js";
import { INSTALL_TLC } from "../outcome.js";

const TOOLS_JAR: RegExp = /^tla2tools.*\.jar$/i;
const LIBRARY_JAR: RegExp = /^CommunityModules.*\.jar$/i;
const EDITORS: readonly string[] = [".vscode", ".vscode-server", ".vscode-insiders", ".vscode-oss", ".cursor"];
const EXTENSION: RegExp = /^(?:tlaplus\.vscode-ide|alygin\.vscode-tlaplus(?:-nightly)?)-(\d.*)/;

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** TLC runs in another folder, so the entries are made absolute. */
function entriesOf(classPath: string): string[] {
  return classPath.split(delimiter).flatMap((entry) => (entry === "" ? [] : resolve(entry)));
}

function holdsTlc(entry: string): boolean {
  const names = basename(entry) === "*" ? namesIn(dirname(entry)) : existsSync(entry) ? [basename(entry)] : [];
  return names.some((name) => TOOLS_JAR.test(name));
}

/** TLC, and the community modules if they lie beside it. */
function jarsIn(folder: string): string[] {
  const names = namesIn(folder);
  const tools = names.find((name) => TOOLS_JAR.test(name));
  return tools ? [tools, ...names.filter((name) => LIBRARY_JAR.test(name))].map((name) => resolve(folder, name)) : [];
}

/** The newest version first. */
function extensionFolders(): string[] {
  return EDITORS.map((editor) => join(homedir(), editor, "extensions"))
    .flatMap((folder) => namesIn(folder).map((name) => ({ folder, name, version: EXTENSION.exec(name)?.[1] ?? "" })))
    .filter(({ version }) => version !== "")
    .sort((a, b) => b.version.localeCompare(a.version, "en", { numeric: true }))
    .map(({ folder, name }) => join(folder, name, "tools"));
}

/** @param folder that of the module */
export function findClassPath(given: string | undefined, folder: string): string[] {
  const named = given ?? (process.env.TLA2TOOLS || undefined);
  if (named !== undefined) return entriesOf(named).flatMap((entry) => [...jarsIn(entry), entry]);
  const ambient = entriesOf(process.env.CLASSPATH ?? "");
  if (ambient.some(holdsTlc)) return ambient;
  const found = [folder, ...extensionFolders()].map(jarsIn).find((jars) => jars.length > 0);
  if (!found) throw new UnsupportedError(`a TLA+ module needs TLC, and there is none; ${INSTALL_TLC}`);
  return found;
}

export function findJava(): string {
  const { JAVA_HOME } = process.env;
  const name = process.platform === "win32" ? "java.exe" : "java";
  const own = JAVA_HOME && resolve(JAVA_HOME, "bin", name);
  return own && existsSync(own) ? own : name;
}
