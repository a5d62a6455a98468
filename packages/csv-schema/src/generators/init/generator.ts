import { readNxJson, updateNxJson, type Tree } from '@nx/devkit';

const PLUGIN = 'csv-schema/plugin';
const EXECUTOR = 'csv-schema:build';

/** Registers the plugin. Running it again changes nothing. */
export default function initGenerator(tree: Tree): void {
  const nxJson = readNxJson(tree) ?? {};
  const { plugins = [], targetDefaults = {} } = nxJson;
  const isRegistered = plugins.some((entry) => (typeof entry === 'string' ? entry : entry.plugin) === PLUGIN);
  // Defaults for every `build` would replace the inferred inputs. Those for the executor take their place.
  const isOverridden = [targetDefaults.build ?? []].flat().some(({ inputs, outputs }) => inputs ?? outputs);
  const needsDefaults = isOverridden && !(EXECUTOR in targetDefaults);
  if (isRegistered && !needsDefaults) return;
  updateNxJson(tree, {
    ...nxJson,
    plugins: isRegistered ? plugins : [...plugins, PLUGIN],
    ...(needsDefaults && { targetDefaults: { ...targetDefaults, [EXECUTOR]: { dependsOn: ['^build'] } } }),
  });
}
