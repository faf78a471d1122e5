---@meta
-- luacheck: no unused
-- Annotations for the parts of the Lua API that are written in C. docs/lua.md is the reference.

---@alias tiller.Target tiller.Agent|tiller.VehiclePoint|tiller.Point|tiller.Point[]|tiller.Path|tiller.Flow
---@alias tiller.Place tiller.Agent|tiller.VehiclePoint|tiller.Point

---@class tiller
---@field version string

---@class tiller.Flow
---@field set fun(self: tiller.Flow, column: integer, row: integer, vx: number, vy: number)
---@field sample fun(self: tiller.Flow, x: number, y: number): number, number

---@class tiller.Scene
---@field title? string
---@field bounds? number[] min x, min y, max x, max y
---@field edges? "wall"|"wrap"|"open"
---@field background? tiller.Color
---@field show? string[]
---@field camera? tiller.SceneCamera
---@field params? table<string, any>
---@field kinds? table<string, tiller.Kind>
---@field setup? fun(world: tiller.World)
---@field update? fun(world: tiller.World, dt: number)
---@field draw? fun(world: tiller.World, draw: tiller.Draw)
---@field input? fun(world: tiller.World, event: tiller.InputEvent): boolean?

---@class tiller.SceneCamera
---@field view? "top"|"orbit"
---@field yaw? number
---@field pitch? number
---@field distance? number
---@field focus? tiller.Point

---Its other fields, and the behaviours, are annotated from tiller.describe.
---@class tiller.Kind
---@field actions? table<string, tiller.Action>
---@field start? string
---@field think? tiller.Think
---@field on? tiller.Handlers
---@field extends? string
---@field color? tiller.Color
---@field shape? "disc"|"dart"|"ball"

---@class tiller.Action
---@field [integer] tiller.Behaviour
---@field combine? "sum"|"priority"|"dither"

---@class tiller.FunctionBehaviour
---@field [1] fun(self: tiller.Agent, world: tiller.World, dt: number): number?, number?
---@field name? string
---@field weight? number
---@field enabled? boolean
---@field chance? number

---@class tiller.Handlers
---@field arrived? tiller.Hook
---@field stuck? tiller.Hook
---@field unreachable? tiller.Hook
---@field hit? fun(self: tiller.Agent, world: tiller.World, nx: number, ny: number, vehicle?: tiller.Vehicle)
---@field climb? fun(self: tiller.Agent, world: tiller.World, now: tiller.ClimbState, was: tiller.ClimbState)
---@field message? fun(self: tiller.Agent, world: tiller.World, name: string, payload: any, by?: tiller.Agent)
---@field sound? fun(self: tiller.Agent, world: tiller.World, x: number, y: number, source?: tiller.Agent)
---@field enter? fun(self: tiller.Agent, world: tiller.World, trigger: tiller.Trigger)
---@field leave? fun(self: tiller.Agent, world: tiller.World, trigger: tiller.Trigger)

---@class tiller.Description
---@field name string
---@field help string
---@field formula string
---@field options tiller.OptionInfo[]

---@class tiller.OptionInfo
---@field name string
---@field type "number"|"integer"|"boolean"|"choice"|"point"|"target"|"kinds"
---@field default any times `scale`; nil is no limit
---@field scale? string
---@field min? number
---@field max? number
---@field unit? string
---@field help string
---@field choices? string[]

---@class tiller.SpawnOptions
---@field x? number
---@field y? number
---@field z? number
---@field vx? number
---@field vy? number
---@field angle? number
---@field data? table

---@class tiller.Obstacle
---@field remove fun(self: tiller.Obstacle)

---@class tiller.World
---@field step fun(self: tiller.World, dt?: number)
---@field time fun(self: tiller.World): number
---@field frame fun(self: tiller.World): integer
---@field hash fun(self: tiller.World): string
---@field spawn fun(self: tiller.World, kind: string, options?: tiller.SpawnOptions): tiller.Agent
---@field agents fun(self: tiller.World, kind?: string): tiller.Agent[]
---@field count fun(self: tiller.World, kind?: string): integer
---@field nearest fun(self: tiller.World, x: number, y: number, kind?: string, range?: number): tiller.Agent?
---@field uniform fun(self: tiller.World, low?: number, high?: number): number
---@field integer fun(self: tiller.World, low: integer, high: integer): integer
local World = {}

---@param x number
---@param y number
---@param radius number
---@param options? {z: number?}
---@return tiller.Obstacle
function World:circle(x, y, radius, options) end

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param options? {z: number?}
---@return tiller.Obstacle
function World:wall(x1, y1, x2, y2, options) end

---@param points tiller.Point[]
---@param options? {z: number?}
---@return tiller.Obstacle
function World:polygon(points, options) end

---@class tiller.DebugShape
---@field type "circle"|"line"|"polygon"
---@field role "obstacle"|"area"|"floor"|"vehicle"|"guide"|"goal"|"danger"|"neighbour"
---@field points number[][] a circle's centre, a line's ends or a polygon's corners, each as {x, y}
---@field radius? number of a circle
---@field z number

---Obstacles and the parts of vehicles, for a game that draws for itself.
---@param agent? tiller.Agent adds what its behaviours saw and aimed at in the last step
---@return tiller.DebugShape[]
function World:debug_shapes(agent) end

---@param floor {outline: tiller.Point[], z: number?, holes: tiller.Point[][]?}
function World:floor(floor) end

---It has an outline, or is a circle.
---@param area {cost: number, outline: tiller.Point[]?, x: number?, y: number?, radius: number?, z: number?}
---@return tiller.Obstacle
function World:area(area) end

---@alias tiller.End tiller.Place

---@class tiller.PathQuery: tiller.ClimbQuery
---@field radius? number
---@field algorithm? "shortest"|"astar"
---@field partial? boolean

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param options? tiller.PathQuery
---@return tiller.Path?
---@return "unreachable"|"start is blocked"|"goal is blocked"|nil reason
---@overload fun(self, a: tiller.End, b: tiller.End, options?: tiller.PathQuery): tiller.Path?, string?
function World:path(x1, y1, x2, y2, options) end

---@class tiller.Agent
---@field data table
---@field act fun(self: tiller.Agent, action: string, target?: tiller.Target|number, y?: number, z?: number)
---@field aim fun(self: tiller.Agent, slot: string, target?: tiller.Target|number, y?: number, z?: number)
---@field target fun(self: tiller.Agent, slot?: string): (tiller.Target|number)?, number?
---@field action fun(self: tiller.Agent): string?
---@field kind fun(self: tiller.Agent): string
---@field id fun(self: tiller.Agent): integer
---@field radius fun(self: tiller.Agent): number
---@field position fun(self: tiller.Agent): number, number, number
---@field velocity fun(self: tiller.Agent): number, number
---@field heading fun(self: tiller.Agent): number, number
---@field smoothed_heading fun(self: tiller.Agent): number, number
---@field force fun(self: tiller.Agent): number, number
---@field speed fun(self: tiller.Agent): number
---@field angle fun(self: tiller.Agent): number
---@field status fun(self: tiller.Agent): "idle"|"planning"|"moving"|"climbing"|"arrived"|"unreachable"
---@field offset fun(self: tiller.Agent, to: tiller.Place|number, y?: number): number, number
---@field distance fun(self: tiller.Agent, to: tiller.Place|number, y?: number): number
---@field nearest fun(self: tiller.Agent, kind?: string, range?: number): tiller.Agent?
---@field nearby fun(self: tiller.Agent, kind?: string, range?: number): tiller.Agent[]
---@field place fun(self: tiller.Agent, x: number, y: number, z?: number)
---@field impulse fun(self: tiller.Agent, x: number, y: number)
---@field pace fun(self: tiller.Agent, share?: number): number
---@field enable fun(self: tiller.Agent, behaviour: string, on?: boolean)
---@field enabled fun(self: tiller.Agent, behaviour: string): boolean
---@field remove fun(self: tiller.Agent)
---@field alive fun(self: tiller.Agent): boolean
