// Reports follow the terminal, and the tests compare their text.
delete process.env.FORCE_COLOR;
process.env.NO_COLOR = '1';
