events:
  Arrive:
    type: init
    actions:
    - create_npc odo,5,4
  Odo bakes:
    behav: [talk odo]
    conditions:
    - not variable_set quest
    actions:
    - translated_dialog odo_idle
  Odo saw Pip:
    behav: [talk odo]
    conditions:
    - is variable_set quest:ask
    actions:
    - translated_dialog odo_clue
    - play_sound chime
    - set_variable quest:seek
  Odo again:
    behav: [talk odo]
    conditions:
    - is variable_set quest
    - not variable_set quest:ask
    actions:
    - translated_dialog odo_after
