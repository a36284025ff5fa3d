// `import 'logpane/auto'`: the one module of the package that does something when it is imported.
import { startCapturing } from './start-capturing.ts';

startCapturing();
