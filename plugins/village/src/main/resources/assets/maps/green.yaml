# The variable "quest" goes from unset through ask, seek and report to done.
events:
  Arrive:
    type: init
    actions:
    - play_music green
    - create_npc maren,14,9
    - create_npc ivy,8,11
    - char_wander ivy,2,7,11,10,12
  Maren asks:
    behav: [talk maren]
    conditions:
    - not variable_set quest
    actions:
    - translated_dialog maren_start
    - play_sound chime
    - set_variable quest:ask
  Maren waits:
    behav: [talk maren]
    conditions:
    - is variable_set quest
    - not variable_set answer
    actions:
    - translated_dialog maren_waiting
  The bell rings:
    behav: [talk maren]
    conditions:
    - is variable_set quest:report,answer:ring
    actions:
    - lock_controls
    - translated_dialog maren_ring
    - screen_transition 0.5
    - play_sound bell
    - set_variable quest:done
  The village sings:
    behav: [talk maren]
    conditions:
    - is variable_set quest:report,answer:hush
    actions:
    - lock_controls
    - translated_dialog maren_hush
    - screen_transition 0.5
    - play_sound chime
    - set_variable quest:done
  The feast:
    conditions:
    - is variable_set quest:done
    actions:
    - char_stop ivy
    - create_npc odo,21,8
    - create_npc pip,22,10
    - pathfind pip,16,10
    - pathfind odo,17,9
    - wait 0.5
    - change_state ending
  Ivy:
    behav: [talk ivy]
    actions:
    - translated_dialog ivy
