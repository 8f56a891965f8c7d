import { availableParallelism } from "node:os";
import { join } from "node:path";

/** Further than any two places on Earth, so that a far station is called off the map, and not too far. */
const ANY_METRES = 21_000_000;

const limits = { max_distance: ANY_METRES, max_locations: 50, max_matrix_distance: ANY_METRES };
const costing = { ...limits, max_matrix_location_pairs: 40_000 };
const hierarchy = {
  max_up_transitions: { 1: 400, 2: 100 },
  expand_within_distance: { 0: 1e8, 1: 20_000, 2: 5000 },
};

/**
 * Valhalla's configuration for the graph in a folder. It names no listener, statistics server or tile address, so the
 * engine has no way to the network. The sections that we never use are ones that it refuses to start without.
 */
export function engineConfig(folder: string, { logs = false } = {}) {
  return {
    logging: { type: logs ? "std_out" : "", color: false },
    mjolnir: {
      tile_dir: join(folder, "graph"),
      admin: join(folder, "borders.sqlite"),
      // One core is left for the console.
      concurrency: Math.min(4, Math.max(1, availableParallelism() - 1)),
      max_cache_size: 500_000_000,
      include_bicycle: false,
      include_pedestrian: false,
      hierarchy: true,
      shortcuts: true,
    },
    loki: {
      actions: ["route", "sources_to_targets", "locate"],
      use_connectivity: true,
      service_defaults: {
        radius: 0,
        minimum_reachability: 50,
        search_cutoff: 35_000,
        node_snap_tolerance: 5,
        street_side_tolerance: 5,
        street_side_max_distance: 1000,
        heading_tolerance: 60,
        mvt_min_zoom_road_class: [7, 7, 8, 11, 11, 12, 13, 14],
        mvt_cache_min_zoom: 11,
        mvt_max_age: "1800",
      },
    },
    thor: {
      source_to_target_algorithm: "costmatrix",
      // Without the second pass, places that can be reached come back as having no road.
      costmatrix: { allow_second_pass: true, check_reverse_connection: true, hierarchy_limits: hierarchy },
      bidirectional_astar: { hierarchy_limits: hierarchy },
      unidirectional_astar: { hierarchy_limits: hierarchy },
    },
    meili: {
      mode: "auto",
      customizable: [],
      default: {
        sigma_z: 4.07,
        gps_accuracy: 5,
        beta: 3,
        max_route_distance_factor: 5,
        max_route_time_factor: 5,
        max_search_radius: 100,
        breakage_distance: 2000,
        interpolation_distance: 10,
        search_radius: 50,
        turn_penalty_factor: 0,
      },
      grid: { size: 500, cache_size: 1000 },
    },
    service_limits: {
      auto: costing,
      truck: costing,
      pedestrian: { ...costing, min_multimodal_walking_distance: 1, max_multimodal_walking_distance: 1 },
      status: { allow_verbose: false },
      skadi: { max_shape: 1, min_resample: 10 },
      isochrone: { ...limits, max_contours: 1, max_time_contour: 1, max_distance_contour: 1 },
      trace: {
        max_distance: 1,
        max_gps_accuracy: 1,
        max_search_radius: 1,
        max_shape: 1,
        max_alternates: 1,
        max_alternates_shape: 1,
      },
      max_exclude_locations: 0,
      max_exclude_polygons_length: 0,
      max_exclude_polygons_vertices: 0,
      max_reachability: 100,
      max_radius: 200,
      max_timedep_distance: 0,
      max_alternates: 0,
      max_distance_disable_hierarchy_culling: 0,
      min_linear_cost_factor: 1,
      max_linear_cost_edges: 0,
    },
  };
}
