// The unit test files share their processes, which saves a third of the time. This gives each file
// its own copy of the app's modules, and the real clock, zone and globals.
import { vi } from 'vitest';

vi.useRealTimers();
vi.unstubAllEnvs();
vi.unstubAllGlobals();
vi.restoreAllMocks();
vi.resetModules();
