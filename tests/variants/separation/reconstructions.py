def reconstructions(d, groups):
    return {f"rec_g{i}": d.reconstruct(group) for i, group in enumerate(groups, 1)}
