import { record } from './recording/in-page.ts';

record();
