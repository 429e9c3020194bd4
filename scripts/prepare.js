// npm runs this before it packs the project, and when it installs it from a git address or a folder. It also runs
// it after `npm ci` and before `npx` in a checkout, where nothing must be built.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const root = new URL('..', import.meta.url);
const command = process.env.npm_command;
const built = existsSync(new URL('dist/scene.schema.json', root));

if (['pack', 'publish'].includes(command) || (!built && !['ci', 'exec'].includes(command))) {
  // Where the package is going is not where its tools go, and standard output belongs to `npm pack --json`.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(global|location|prefix|dry_run)$/i.test(name),
    ),
  );
  execSync('npm run build', { cwd: root, env, stdio: ['ignore', 2, 2] });
}
