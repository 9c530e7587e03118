/**
 * The abstract machine, as writers of built-ins see it. Nothing here shows how a cell, a clause or
 * a frame is laid out: that is behind the other door, `internals.ts`.
 *
 * - `data/`: cells, symbols, packed text, and the traversals: unify, compare, copy, evaluate.
 * - `database/`: modules, predicates, and stored clauses with their indexes.
 * - `builder/` and `instructions/`: a small typed language, and the instructions defined in it.
 * - `code/`: from clauses to instructions.
 * - `run/`: the run loop, the interpreters, `call/N`, exceptions and waking.
 * - `collector/`: the collectors of heaps and of symbols.
 *
 * An {@link Engine} is an instance, and a {@link Machine} is one of its open queries.
 *
 * @module
 */

// Declaring features, and their built-ins, functions and libraries.
export {
  type Feature,
  FeatureSet,
  type Flag,
  type Inherited,
  type NativeAttribute,
  type PredicateInView,
  type PredicateProperty,
} from "./feature.ts";
export { Builtin, type Declare, extension, internal, iso } from "./database/builtin.ts";
export type {
  BuiltinProperties,
  ControlForm,
  InlineForm,
  TypeTestForm,
} from "./database/properties.ts";
export { type ArithmeticFunction, impureFunction } from "./data/function_table.ts";
export { type BundledLibrary, clauseTextsOf, exportsOf } from "./bundled_library.ts";
export { expand } from "./compressed_text.ts";
export type { Service } from "./services.ts";

// The instance and the query.
export { Engine, type EngineOptions } from "./engine.ts";
export { type ChoiceWatcher, Machine, type Supervisor } from "./machine.ts";

// Telling terms apart, taking them apart and building them.
export {
  type Cell,
  characterAtom,
  codePointOf,
  isAtom,
  isAtomic,
  isBoxed,
  isCallable,
  isCharacter,
  isCompound,
  isCons,
  isExternal,
  isHeapless,
  isSmallInteger,
  isStruct,
  isText,
  isVariable,
  MAX_ARITY,
  MAX_SMALL_INTEGER,
  NONE,
  smallInteger,
  smallValue,
  symbolNumber,
} from "./data/cells.ts";
export {
  ARROW,
  ATTRIBUTE,
  CARET,
  COLON,
  COMMA,
  CONS,
  CUT,
  END_OF_FILE,
  EQUALS,
  ERROR,
  FALSE,
  MINUS,
  NECK,
  NIL,
  SEMICOLON,
  SLASH,
  SOFT_ARROW,
  TRUE,
} from "./data/known.ts";
export {
  argumentOf,
  argumentsOf,
  copyItems,
  headerOf,
  keyArity,
  keyName,
  keyOf,
  listArguments,
  makeCompound,
  makeCompoundOfList,
  makeCons,
  makeKey,
  makeList,
  makeSkeleton,
  makeTerm,
  makeVariableList,
} from "./data/compounds.ts";
export {
  expectList,
  expectPartialList,
  listItems,
  measureList,
  readRest,
  takeItems,
} from "./data/lists.ts";
export {
  boxedValue,
  integerOf,
  isFloat,
  isInteger,
  isNumber,
  makeFloat,
  makeInteger,
  makeNumber,
  numericOf,
} from "./data/numbers.ts";
export { isString, makeString, stringOf } from "./data/strings.ts";
export { packText, readsAsCodes, textOfRun, textTail } from "./data/text.ts";
export { addressOfArgument, cellAt, newAddress, setCellAt } from "./data/addresses.ts";

// Whole terms: unifying, comparing, searching, evaluating and copying.
export { unifyConstant, unifyInteger } from "./data/unify_constant.ts";
export { areIdentical, compareCells } from "./data/compare.ts";
export { isAcyclic, isGround, someVariable, variablesOf } from "./data/variables.ts";
export { evaluateCell, valueOrBall } from "./data/evaluate.ts";
export { Outcome, outcomeOf } from "./data/outcome.ts";
export { Variables } from "./data/flatten.ts";
export { copyTerm, STORE_OBJECT_BYTES, TermStore } from "./data/term_store.ts";

// To and from the terms of `lib/term`.
export { exportTerm, TermExporter } from "./data/export_term.ts";
export { importTerm } from "./data/import_term.ts";

// Attributes, and assignment.
export {
  attributesOf,
  deleteAttribute,
  getAttribute,
  hiddenAttribute,
  isAttributed,
  makeAttributed,
  ownerOfHiddenAttribute,
  putAttribute,
} from "./data/attributes.ts";
export { noteResidue, RESIDUE } from "./data/residue.ts";
export {
  assignForGood,
  backtrackableKeys,
  getBacktrackable,
  setBacktrackable,
} from "./data/mutation.ts";

// Errors.
export {
  Ball,
  domainError,
  existenceError,
  formalError,
  instantiationError,
  makeIndicator,
  permissionError,
  raiseOnReturn,
  representationError,
  resourceError,
  typeError,
  uninstantiationError,
  withRemark,
} from "./errors.ts";

// Symbols and memory.
export {
  CURSOR,
  knownAtom,
  knownFunctor,
  Resource,
  Sequence,
  type SymbolMarker,
} from "./data/symbols.ts";
export { Budget, BYTES_PER_ENTRY, Exhaustion } from "./data/budget.ts";
export { areaBytes } from "./data/areas.ts";
export { collectSymbols } from "./collector/symbol_collector.ts";

// Control: calling goals, leaving choice points, catching and waiting.
export { type CellCode, CleanupStep, Step } from "./run/procedure.ts";
export {
  BACKTRACK,
  CALL_GOAL,
  CUT_TO,
  pushClosure,
  pushGoal,
  qualify,
  SOLVE,
  stripModule,
  SUCCEED,
  toBody,
  type Unqualified,
} from "./run/call.ts";
export {
  callWrapped,
  heightAbove,
  nextProcedure,
  nextSlot,
  QUERY_ROOT,
  retryNewestChoice,
  runningProcedure,
} from "./frames.ts";
export { CONTROL_CONSTRUCTS, namesConnective } from "./data/control_constructs.ts";
export {
  areSolutionsGround,
  beginCollecting,
  collectSolutions,
  takeSolutions,
} from "./run/solutions.ts";
export { enterCatch, THROW, throwBall } from "./run/exceptions.ts";
export { awaitThen, enumerate, type Resumption, retryAfter } from "./run/suspension.ts";
export {
  abandon,
  hasAlternatives,
  type Pause,
  rescheduleNextCleanups,
  run,
} from "./run/run_loop.ts";

// Modules, predicates and clauses.
export { Module } from "./database/module.ts";
export { Definition, Predicate, type Wrapper } from "./database/predicate.ts";
export type { Autoloader } from "./database/database.ts";
export { DatabaseView } from "./database/view.ts";
export { ANY_ARGUMENTS, type Derived, type ReadListener } from "./database/reads.ts";
export { ReadSet } from "./database/read_set.ts";
export type { Clauses } from "./database/overlay.ts";
export type { Change, ChangeListener, ViewListener } from "./database/changes.ts";
export { ClauseTable, type Lineage, type StoredClause } from "./database/clause_table.ts";
export {
  addClause,
  addPlainClause,
  eraseAll,
  findClause,
  loadClause,
  readClause,
  retractClause,
} from "./database/clause_access.ts";
export { hasBody, serialOf, sourceOfClause } from "./stored_clauses.ts";
export { endsInFallback, FALLBACK } from "./database/rule_form.ts";
export { groupBy } from "./group_by.ts";
export { MAX_CELLS_BEFORE_TEXT } from "./instructions/inspection.ts";
export { frameOfGoal } from "./run/host_calls.ts";
