/** @type {import("next").NextConfig} */
export default {
  // `npm run typecheck` does this, much faster.
  typescript: { ignoreBuildErrors: true },
  // A lock file in a folder above the clone must not move the root.
  turbopack: { root: import.meta.dirname },
  agentRules: false,
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
};
