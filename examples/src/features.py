FEATURES = [
    # keep-sorted start numeric=yes
    "export_v2",
    "export_v10",
    "search",
    # keep-sorted end
]
