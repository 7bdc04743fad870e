"""Loaded by the Windows Python under Wine, whose C library lacks the complex functions that numpy 2 needs.

numpy 1 loads there. This gives it a complex exponential, and the little of numpy 2 that emgmouse uses.
"""

import gc
import importlib.machinery
import sys


class AfterNumpy(importlib.machinery.PathFinder):
    @classmethod
    def find_spec(cls, name, path=None, target=None):
        if name != "numpy":
            return None
        spec = super().find_spec(name, path, target)
        load = spec.loader.exec_module

        def load_and_mend(numpy):
            load(numpy)
            real_exp = numpy.exp

            def exp(z, *rest, **options):
                if numpy.iscomplexobj(z):
                    return real_exp(numpy.real(z)) * (numpy.cos(numpy.imag(z)) + 1j * numpy.sin(numpy.imag(z)))
                return real_exp(z, *rest, **options)

            numpy.exp = exp
            gc.get_referents(numpy.ndarray.__dict__)[0]["mT"] = property(lambda array: array.swapaxes(-1, -2))

        spec.loader.exec_module = load_and_mend
        return spec


sys.meta_path.insert(0, AfterNumpy)
