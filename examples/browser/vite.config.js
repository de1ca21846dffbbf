import assertHook from 'babel-plugin-assert-hook/vite';
import { defineConfig } from 'vite';

export default defineConfig({ plugins: [assertHook()] });
