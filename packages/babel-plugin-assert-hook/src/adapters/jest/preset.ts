const preset: Record<string, unknown> = {
  transform: { '\\.[cm]?[jt]sx?$': require.resolve('./transformer') },
  setupFilesAfterEnv: [require.resolve('./setup')],
};

export = preset;
