/** @type {import("next").NextConfig} */
export default {
  // `npm run typecheck` does this, much faster.
  typescript: { ignoreBuildErrors: true },
  // The files route.ts are not for Next.js: lib/server/http/api.ts serves them.
  pageExtensions: ["tsx"],
  // A lock file in a folder above the clone must not move the root.
  turbopack: { root: import.meta.dirname },
  // Node loads these as they are, which spares the build from compiling them.
  serverExternalPackages: ["better-auth", "@prisma/adapter-pg", "pg-boss"],
  experimental: {
    // The first `npm start` waits for the build, and these are much of its time.
    turbopackSourceMaps: process.env.NODE_ENV !== "production",
    serverMinification: false,
    // Loading every route at once would hold up the first request.
    preloadEntriesOnStart: false,
  },
  agentRules: false,
  poweredByHeader: false,
  devIndicators: false,
  images: { unoptimized: true },
};
