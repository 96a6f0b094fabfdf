# One definition of SMIv1 or SMIv2 (RFC 1155, 1212, 1215, 2578, 2579, 2580).
#
# The grammar is wider than the RFCs': any macro takes any clauses in any order, and commas are optional.
# That makes such mistakes warnings. It must stay unambiguous, its lists left-recursive, and its actions
# must never reject a match, since derivations.ts reuses a derivation for all tokens of the same kinds.

@preprocessor typescript

@{%
import * as build from "./build.js";
import { only } from "./build.js";
import { kindFeed } from "./kind-feed.js";
%}

@lexer kindFeed

definition ->
    %word "OBJECT" "IDENTIFIER" "::=" oid        {% ([name, , , , oid]) => build.assignment(name, oid) %}
  | %word macro clauses "::=" oid                {% ([name, macro, clauses, , oid]) => build.invocation(name, macro, clauses, oid) %}
  | %word "TRAP-TYPE" clauses "::=" %number      {% ([name, , clauses, , number]) => build.trap(name, clauses, number) %}
  | %word "::=" "TEXTUAL-CONVENTION" clauses     {% ([name, , macro, clauses]) => build.convention(name, macro, clauses) %}
  | %word "::=" type                             {% ([name, , type]) => build.typeDefinition(name, type) %}
  | %word valueType "::=" literal                {% ([name, type, , value]) => build.valueDefinition(name, type, value) %}

macro ->
    "MODULE-IDENTITY" {% only %} | "OBJECT-IDENTITY" {% only %} | "OBJECT-TYPE" {% only %}
  | "NOTIFICATION-TYPE" {% only %} | "OBJECT-GROUP" {% only %} | "NOTIFICATION-GROUP" {% only %}
  | "MODULE-COMPLIANCE" {% only %} | "AGENT-CAPABILITIES" {% only %}

# Clauses

clauses -> null {% () => [] %}
  | clauses clause {% ([list, clause]) => build.append(list, clause) %}

clause ->
    textKeyword %string            {% ([keyword, text]) => build.clause(keyword, text) %}
  | syntaxKeyword type             {% ([keyword, type]) => build.clause(keyword, type) %}
  | wordKeyword %word              {% ([keyword, word]) => build.clause(keyword, word) %}
  | referenceKeyword reference     {% ([keyword, name]) => build.clause(keyword, name) %}
  | listKeyword "{" references "}" {% ([keyword, , list, close]) => build.listClause(keyword, list, close) %}
  | "INDEX" "{" indexItems "}"     {% ([keyword, , list, close]) => build.listClause(keyword, list, close) %}
  | "AUGMENTS" "{" reference "}"   {% ([keyword, , row, close]) => build.clause(keyword, row, close) %}
  | "DEFVAL" "{" value "}"         {% ([keyword, , value, close]) => build.clause(keyword, value, close) %}
  | "ENTERPRISE" reference         {% ([keyword, name]) => build.clause(keyword, build.oidOfName(name)) %}
  | "ENTERPRISE" oid               {% ([keyword, oid]) => build.clause(keyword, oid) %}
  | "MODULE"                       {% ([keyword]) => build.clause(keyword, undefined, keyword) %}
  | moduleKeyword %word            {% ([keyword, name]) => build.clause(keyword, name) %}
  | moduleKeyword %word oid        {% ([keyword, name, oid]) => build.clause(keyword, name, oid) %}

textKeyword ->
    "DESCRIPTION" {% only %} | "REFERENCE" {% only %} | "UNITS" {% only %} | "DISPLAY-HINT" {% only %}
  | "LAST-UPDATED" {% only %} | "ORGANIZATION" {% only %} | "CONTACT-INFO" {% only %} | "REVISION" {% only %}
  | "PRODUCT-RELEASE" {% only %}
syntaxKeyword -> "SYNTAX" {% only %} | "WRITE-SYNTAX" {% only %}
wordKeyword -> "STATUS" {% only %} | "ACCESS" {% only %} | "MAX-ACCESS" {% only %} | "MIN-ACCESS" {% only %}
referenceKeyword -> "GROUP" {% only %} | "OBJECT" {% only %} | "VARIATION" {% only %}
moduleKeyword -> "MODULE" {% only %} | "SUPPORTS" {% only %}
listKeyword ->
    "OBJECTS" {% only %} | "VARIABLES" {% only %} | "NOTIFICATIONS" {% only %}
  | "MANDATORY-GROUPS" {% only %} | "INCLUDES" {% only %} | "CREATION-REQUIRES" {% only %}

references -> null {% () => [] %}
  | references reference {% ([list, item]) => build.append(list, item) %}
  | references ","       {% ([list, comma]) => build.append(list, comma) %}

reference -> %word {% only %}
  | %word "." %word {% ([module, , name]) => build.qualified(module, name) %}

indexItems -> null {% () => [] %}
  | indexItems simpleType           {% ([list, target]) => build.append(list, build.indexItem(target)) %}
  | indexItems "IMPLIED" simpleType {% ([list, implied, target]) => build.append(list, build.indexItem(target, implied)) %}
  | indexItems ","                  {% ([list, comma]) => build.append(list, comma) %}

# Types

type -> untagged {% only %}
  | tag untagged            {% ([tag, type]) => build.tagged(tag, type) %}
  | tag "IMPLICIT" untagged {% ([tag, , type]) => build.tagged(tag, type) %}

untagged -> simpleType {% only %}
  | "SEQUENCE" "OF" typeName   {% ([keyword, , row]) => build.sequenceOf(keyword, row) %}
  | "SEQUENCE" "{" members "}" {% ([keyword, , list, close]) => build.structure(keyword, list, close) %}
  | "CHOICE" "{" members "}"   {% ([keyword, , list, close]) => build.structure(keyword, list, close) %}

tag -> "[" "APPLICATION" %number "]" {% ([open, , number]) => build.tag(open, number) %}
  | "[" %number "]"                  {% ([open]) => build.tag(open) %}

members -> null {% () => [] %}
  | members %word type {% ([list, name, type]) => build.append(list, build.member(name, type)) %}
  | members ","        {% ([list, comma]) => build.append(list, comma) %}

simpleType -> enumerated {% only %}
  | enumerated constraint {% ([type, constraint]) => build.constrained(type, constraint) %}

enumerated -> typeName {% ([name]) => build.simpleType(name) %}
  | typeName "{" namedNumbers "}" {% ([name, , list, close]) => build.enumerated(name, list, close) %}

valueType -> typeName {% ([name]) => build.simpleType(name) %}

typeName -> reference {% only %} | "INTEGER" {% only %} | "BITS" {% only %} | "NULL" {% only %}
  | "OCTET" "STRING"      {% ([first, last]) => build.twoWords("OCTET STRING", first, last) %}
  | "OBJECT" "IDENTIFIER" {% ([first, last]) => build.twoWords("OBJECT IDENTIFIER", first, last) %}
  | "BIT" "STRING"        {% ([first, last]) => build.twoWords("BIT STRING", first, last) %}

namedNumbers -> null {% () => [] %}
  | namedNumbers %word "(" integer ")" {% ([list, label, , number, close]) => build.append(list, build.namedNumber(label, number, close)) %}
  | namedNumbers ","                   {% ([list, comma]) => build.append(list, comma) %}

constraint ->
    "(" ranges ")"                {% ([open, ranges, close]) => build.constraint("range", open, ranges, close) %}
  | "(" "SIZE" "(" ranges ")" ")" {% ([open, , , ranges, , close]) => build.constraint("size", open, ranges, close) %}
  | "SIZE" "(" ranges ")"         {% ([open, , ranges, close]) => build.malformedSize(open, ranges, close) %}
  | "(" "SIZE" ranges ")"         {% ([open, , ranges, close]) => build.malformedSize(open, ranges, close) %}

ranges -> range {% ([range]) => [range] %}
  | ranges "|" range {% ([list, , range]) => build.append(list, range) %}

range -> bound {% ([bound]) => build.range(bound, bound) %}
  | bound ".." bound {% ([min, , max]) => build.range(min, max) %}

bound -> integer {% only %} | "MIN" {% only %} | "MAX" {% only %}

integer -> %number {% only %} | %hex {% only %} | %binary {% only %}

# Values

oid -> "{" arcs "}" {% ([open, arcs, close]) => build.oid(open, arcs, close) %}

arcs -> arc {% ([arc]) => [arc] %}
  | arcs arc {% ([list, arc]) => build.append(list, arc) %}

arc -> reference {% ([name]) => build.arc(name, undefined, name) %}
  | %number {% ([number]) => build.arc(undefined, number, number) %}
  | %word "(" %number ")" {% ([name, , number, close]) => build.arc(name, number, close) %}

value -> literal {% only %}
  | reference {% ([name]) => build.nameValue(name) %}
  | "{" listItems "}" {% ([open, list, close]) => build.listValue(open, list, close) %}

literal -> integer {% ([token]) => build.literal(token) %} | %string {% ([token]) => build.literal(token) %}

# The labels of a BITS value have commas between them, and the arcs of an OID have none.
listItems -> null {% () => [] %}
  | listItems arc {% ([list, arc]) => build.append(list, arc) %}
  | listItems "," {% ([list]) => list %}
