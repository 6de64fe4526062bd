/** The shapes of a saved day (routing/rounds/saved.py), and of the server's answers about it. */

/** @import { Line, Point, Warning } from "../server/replies.js" */

/**
 * @typedef {object} Sheet
 * @property {string[]} header
 * @property {(string | number)[][]} rows
 * @property {number[] | null} lines
 * @property {string | null} separator
 * @property {Record<string, string>} columns
 */
/** @typedef {Record<string, number[]>} Orders Each vehicle's rows in turn. -1 is a reload. */
/**
 * @typedef {object} Remedy
 * @property {string | null} [window]
 * @property {boolean} [untie]
 * @property {string | null} [of_vehicle]
 * @property {string | null} [shift]
 * @property {number | null} [capacity]
 * @property {number | null} [volume]
 * @property {string | null} [vehicle]
 * @property {number | null} [reload_s]
 * @property {number} [more_vehicles]
 */
/** @typedef {{row: number, reason: string, message: string, remedies: Remedy[]}} LeftOut */
/**
 * @typedef {object} Day
 * @property {string} format
 * @property {number} version
 * @property {string} name
 * @property {string} network
 * @property {boolean} is_sample
 * @property {Sheet} stops
 * @property {Sheet | null} fleet
 * @property {Record<string, string>} options
 * @property {Remedy[]} remedies
 * @property {Orders | null} orders
 * @property {LeftOut[]} left_out
 * @property {string[]} locked
 * @property {number | null} pace
 */

/** @typedef {{opens: string | null, closes: string | null}} Window */
/**
 * @typedef {object} Stop
 * @property {number} row
 * @property {string} name
 * @property {Point | null} position
 * @property {Window | null} window
 * @property {number} service_s
 * @property {number} load
 * @property {string} notes
 * @property {string | null} tied_to
 * @property {{reason: string, message: string} | null} fault
 * @property {Warning[]} warnings
 * @property {string} key It changes with whatever bears on the stop's round.
 */
/**
 * @typedef {object} Vehicle
 * @property {string} name
 * @property {Point} start
 * @property {Window} shift
 * @property {number | null} capacity
 * @property {Record<"per_vehicle" | "per_km" | "per_hour", number>} rates
 * @property {string} key
 */
/** @typedef {{position: Point, row: number | null}} Depot */
/**
 * A day as the server understood it.
 * @typedef {object} Reading
 * @property {string} depart The day's first midnight.
 * @property {string} time_zone
 * @property {number} confidence
 * @property {{id: string} | null} traffic
 * @property {Stop[]} stops
 * @property {Vehicle[]} vehicles
 * @property {Depot[]} depots
 * @property {{row: number, message: string}[]} lost_depots Those of the sheet that are not on the network.
 * @property {(string | null)[]} roles What each column of the sheet was taken for.
 * @property {Orders | null} today
 * @property {string[]} colours
 * @property {Warning[]} warnings
 */

/**
 * One choice of roads for a round.
 * @typedef {object} Route
 * @property {number} index In the round's whole front.
 * @property {number} distance_m
 * @property {number} time_s
 * @property {number} cost
 * @property {number[][]} legs
 * @property {number[]} shapes
 */
/** @typedef {{kind: "stop" | "reload" | "break" | "end", row: number | null, stop_s: number, window: Window | null}} RoundPoint */
/**
 * One vehicle's order, timed.
 * @typedef {object} Round
 * @property {string} vehicle
 * @property {string} depart
 * @property {number} confidence
 * @property {{id: string, spread: number, narrowing: number, long_share?: number}} traffic
 * @property {number | null} limit_s
 * @property {RoundPoint[]} points
 * @property {Route[]} routes Quickest first.
 * @property {number} cheapest
 * @property {Line[]} lines
 * @property {number} load
 * @property {boolean} is_overloaded
 * @property {Warning[]} warnings
 */

export {};
