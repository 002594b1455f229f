# Not an init event, so that Wick turns up as soon as the mod does.
events:
  Wick comes:
    conditions:
    - not char_exists wick
    actions:
    - create_npc wick,17,10
  Wick asks:
    behav: [talk wick]
    conditions:
    - not variable_set lanterns
    actions:
    - translated_dialog wick_asks
    - set_variable lanterns:asked
  Wick waits:
    behav: [talk wick]
    conditions:
    - is variable_set lanterns
    - not lanterns_lit 3
    actions:
    - translated_dialog wick_waits
  Wick thanks:
    behav: [talk wick]
    conditions:
    - is lanterns_lit 3
    actions:
    - translated_dialog wick_thanks
    - set_variable lanterns:done
  West lamp:
    x: 12
    y: 8
    conditions:
    - is button_pressed interact
    - is char_facing_tile player
    - is variable_set lanterns:asked
    actions:
    - light_lantern
    - play_sound chime
  East lamp:
    x: 18
    y: 8
    conditions:
    - is button_pressed interact
    - is char_facing_tile player
    - is variable_set lanterns:asked
    actions:
    - light_lantern
    - play_sound chime
  South lamp:
    x: 19
    y: 12
    conditions:
    - is button_pressed interact
    - is char_facing_tile player
    - is variable_set lanterns:asked
    actions:
    - light_lantern
    - play_sound chime
