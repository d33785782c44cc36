const shared = {
  transform: {
    "\\.[jt]sx?$": [
      "@swc/jest",
      { jsc: { target: "es2022", transform: { react: { runtime: "automatic" } } } },
    ],
  },
  // IronCalc ships only as an ES module.
  transformIgnorePatterns: ["/node_modules/(?!@ironcalc/)"],
};

export default {
  testTimeout: 60_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      testMatch: ["<rootDir>/test/**/*.test.{ts,tsx}"],
      testPathIgnorePatterns: ["<rootDir>/test/full/"],
    },
    // Needs Chromium and LibreOffice, and the build.
    { ...shared, displayName: "full", testMatch: ["<rootDir>/test/full/**/*.test.ts"] },
  ],
};
