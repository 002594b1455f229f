events:
  Arrive:
    type: init
    actions:
    - play_music woods
    - create_npc pip,15,6
    - char_face pip,right
  Pip hides it:
    behav: [talk pip]
    conditions:
    - not variable_set quest:seek
    - not variable_set answer
    actions:
    - translated_dialog pip_shy
  Pip owns up:
    behav: [talk pip]
    conditions:
    - is variable_set quest:seek
    - not variable_set answer
    actions:
    - translated_dialog pip_confess
    - translated_dialog_choice ring:hush,answer
  Pip gives it back:
    conditions:
    - is variable_set quest:seek,answer:ring
    actions:
    - translated_dialog pip_ring
    - play_sound chime
    - set_variable quest:report
  Pip keeps it:
    conditions:
    - is variable_set quest:seek,answer:hush
    actions:
    - translated_dialog pip_hush
    - play_sound chime
    - set_variable quest:report
  Pip again:
    behav: [talk pip]
    conditions:
    - is variable_set quest:report
    actions:
    - translated_dialog pip_after
