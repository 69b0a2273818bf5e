from tests.anchors.mutations import missed


def run():
    for factor, limit in ((10, 0), (1.25, None)):
        misses, tried = missed(factor)
        yield f"Audit: of {tried} resistances times {factor}, missed", 100 * len(misses) / tried, "%", limit
