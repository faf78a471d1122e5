-- Lesson 1: the three layers. Change one, save, and watch its drill.
return {
  -- 1. What do I want? This runs at every step.
  -- The actions are self:act("chase", ball) and self:act("wait").
  decision = function(self, world, ball)
    self:act("chase", ball) -- Change this: chase only when self:distance(ball) is less than 6.
  end,

  -- 2. Which way, and how hard? These are the behaviours of the action "chase".
  -- Some others are "arrive", "flee", "pursue" and "wander".
  steering = { { "seek" } }, -- Change this.

  -- 3. What can my body do? In metres a second, kilograms and newtons.
  body = { max_speed = 4, mass = 1, max_force = 4 }, -- Change this, but not max_speed.
}
