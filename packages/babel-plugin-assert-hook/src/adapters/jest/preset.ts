const preset: Record<string, unknown> = {
  transform: {
    '\\.[cm]js$': require.resolve('./uncompiled-files'),
    '\\.[cm]?[jt]sx?$': require.resolve('./transformer'),
  },
  setupFilesAfterEnv: [require.resolve('./find-unexplained')],
};

export = preset;
