"""From a drawing's file to strokes for the firmware, with no I/O.

    formats: text -> Sketch    placing: Sketch -> Track    strokes: Track -> orders' paths

A point is a complex number throughout.
"""
