import { TOOLS } from '.';

/** `contributes.languageModelTools`. `node scripts/write-tools.mjs` puts it in package.json. */
export const LANGUAGE_MODEL_TOOLS: object[] = TOOLS.map(({ name, title, description, inputSchema }) => ({
  name: `flatwise_${name}`,
  displayName: title,
  toolReferenceName: `flatwise${name[0].toUpperCase()}${name.slice(1)}`,
  canBeReferencedInPrompt: true,
  icon: '$(table)',
  userDescription: title,
  modelDescription: description,
  inputSchema,
}));
