"""Runs inside gdb. It steps through a program, and writes down each variable of each frame.

The program stops before an instruction that runs for the first or the third time. A value is the
list of its scalars: a number, @ and an address, - if it is optimised away, or ? if gdb has an error.
"""
import collections
import json
import os

import gdb

MAX_ELEMENTS = 16
# This much is cleared below the stack pointer, so that a variable holds nothing from earlier calls.
CLEARED = 256
STRUCTS = (gdb.TYPE_CODE_STRUCT, gdb.TYPE_CODE_UNION)
POINTERS = (gdb.TYPE_CODE_PTR, gdb.TYPE_CODE_REF, gdb.TYPE_CODE_RVALUE_REF)


def scalar(value, plain):
    if value.is_optimized_out:
        return '-'
    if plain.code in POINTERS:
        if 'synthetic pointer' in value.format_string(deref_refs=False):
            return '&' + ','.join(scalars(value.referenced_value()))
        return '@%d' % int(value if plain.code == gdb.TYPE_CODE_PTR else value.referenced_value().address)
    if plain.code == gdb.TYPE_CODE_COMPLEX:
        return str(value).replace(' ', '')
    return repr(float(value)) if plain.code == gdb.TYPE_CODE_FLT else str(int(value))


def scalars(value):
    plain = value.type.strip_typedefs()
    if plain.code in STRUCTS:
        parts = [field for field in plain.fields() if hasattr(field, 'bitpos')]
    elif plain.code == gdb.TYPE_CODE_ARRAY:
        parts = range(min(plain.range()[1] + 1, MAX_ELEMENTS) if plain.sizeof else 0)
    else:
        return [scalar(value, plain)]
    return [each for part in parts for each in scalars(value[part])]


def describe(symbol, frame):
    try:
        return ' '.join(scalars(symbol.value(frame)))
    except gdb.error as error:
        return '-' if 'optimized out' in str(error) else '?'


def is_enumerator(symbol):
    fields = symbol.type.fields() if symbol.type.code == gdb.TYPE_CODE_ENUM else []
    return symbol.name in [field.name for field in fields]


def variables_of(block):
    return [symbol for symbol in block if symbol.is_argument or symbol.is_variable or
            (symbol.is_constant and not is_enumerator(symbol))]


def plain_name(function):
    return function.name.split('(')[0].split('::')[-1]


def stop():
    """The key of a value has the number of calls to its frame, its function and its name."""
    values, depth, frame = {}, 0, gdb.newest_frame()
    while frame and frame.function():
        frame.select()  # gdb takes the bounds of an array from the selected frame.
        block = frame.block() if frame.type() != gdb.TAILCALL_FRAME else None
        while block:
            for symbol in variables_of(block):
                key = '%s %s' % (plain_name(frame.function()), symbol.name)
                while '%d %s' % (depth, key) in values:
                    key += "'"
                values['%d %s' % (depth, key)] = describe(symbol, frame)
            block = None if block.function else block.superblock
        depth += frame.type() == gdb.NORMAL_FRAME
        frame = frame.older()
    return values


def register(name):
    return int(gdb.newest_frame().read_register(name))


def has_lost_frame(slots):
    """gcc does not describe its epilogues, so there gdb looks for the frame in the wrong place."""
    frame = gdb.newest_frame()
    while frame.type() == gdb.INLINE_FRAME:
        frame = frame.older()
    caller = frame.older()
    while caller and caller.type() == gdb.TAILCALL_FRAME:
        caller = caller.older()
    return not caller or int(caller.read_register('sp')) != slots[-1] + 4


def record():
    gdb.execute('set backtrace past-main on')
    answers = {'entry': register('pc'), 'sp': register('sp'), 'stops': [], 'globals': {}}
    finished = int(gdb.parse_and_eval('(long) &finished'))
    visits, steps, blocks, slots = collections.Counter(), 0, {}, []
    while register('pc') != finished:
        pc = register('pc')
        visits[pc] += 1
        gdb.selected_inferior().write_memory(register('sp') - CLEARED, bytes(CLEARED))
        if visits[pc] in (1, 3) and gdb.newest_frame().function():
            values = None if has_lost_frame(slots) else stop()
            answers['stops'].append({'steps': steps, 'pc': pc, 'values': values})
            table = gdb.newest_frame().function().symtab
            blocks.setdefault(table.filename, (pc, table))
        mnemonic = gdb.newest_frame().architecture().disassemble(pc)[0]['asm']
        gdb.execute('stepi', to_string=True)
        if mnemonic.startswith(('jsr', 'bsr')):
            slots.append(register('sp'))
        elif mnemonic.startswith('rts'):
            slots.pop()
        steps += 1
    for pc, table in blocks.values():
        gdb.execute('set language ' + ('c++' if table.filename.endswith('.cpp') else 'c'))
        symbols = variables_of(table.global_block()) + variables_of(table.static_block())
        # With -flto, gdb does not keep the static variables of different files apart.
        counts = collections.Counter(symbol.name for symbol in symbols)
        for symbol in symbols:
            if symbol.addr_class != gdb.SYMBOL_LOC_UNRESOLVED and counts[symbol.name] == 1:
                answers['globals']['%d %s' % (pc, symbol.name)] = {
                    'type': str(symbol.type), 'value': describe(symbol, gdb.newest_frame())}
    with open(os.environ['ANSWERS'], 'w') as file:
        json.dump(answers, file)


record()
gdb.execute('kill')
