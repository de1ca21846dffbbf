export = {
  transform: { '\\.[cm]?[jt]sx?$': require.resolve('./transformer') },
  setupFilesAfterEnv: [require.resolve('./setup')],
};
