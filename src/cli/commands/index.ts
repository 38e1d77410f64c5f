/** All commands, in the order of the help. */

import type { Command } from "../command.js";
import { acceptsCommand } from "./accepts.js";
import { checkCommand } from "./check.js";
import { productCommand, unionCommand } from "./combine.js";
import { complementCommand } from "./complement.js";
import { convertCommand } from "./convert.js";
import { determinizeCommand } from "./determinize.js";
import { drawCommand } from "./draw.js";
import { emptinessCommand } from "./emptiness.js";
import { equivalenceCommand } from "./equivalence.js";
import { explainCommand } from "./explain.js";
import { inclusionCommand } from "./inclusion.js";
import { modelCheckCommand } from "./model-check.js";
import { refinesCommand } from "./refines.js";
import { statsCommand } from "./stats.js";
import { universalityCommand } from "./universality.js";

export const COMMANDS: readonly Command[] = [
  complementCommand,
  inclusionCommand,
  modelCheckCommand,
  refinesCommand,
  equivalenceCommand,
  emptinessCommand,
  universalityCommand,
  checkCommand,
  acceptsCommand,
  explainCommand,
  statsCommand,
  convertCommand,
  determinizeCommand,
  productCommand,
  unionCommand,
  drawCommand,
];
