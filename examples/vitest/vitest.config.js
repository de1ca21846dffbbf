import assertHook from 'babel-plugin-assert-hook/vite';
import { defineConfig } from 'vitest/config';

export default defineConfig({ plugins: [assertHook()] });
