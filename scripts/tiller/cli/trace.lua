-- --trace: one row for each agent after each step. Nine digits give a float back exactly.

local csv = require "tiller.output.csv"

local trace = {}

trace.HEADER = "frame,time,id,kind,action,x,y,z,vx,vy,angle,fx,fy\n"

local ROW = "%d,%.9g,%d,%s,%s" .. (",%.9g"):rep(8) .. "\n"

---@param file tiller.Output
---@param world tiller.World
function trace.write_frame(file, world)
  local frame, time = world:frame(), world:time()
  for _, agent in ipairs(world:agents()) do
    local kind, action = csv.text(agent:kind()), csv.text(agent:action() or "")
    local x, y, z = agent:position()
    local vx, vy = agent:velocity()
    file:write(
      ROW:format(frame, time, agent:id(), kind, action, x, y, z, vx, vy, agent:angle(), agent:force())
    )
  end
end

return trace
