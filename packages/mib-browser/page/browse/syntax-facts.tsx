import type { NamedNumber } from "@mibkit/mib";
import type { SyntaxDetail } from "../../src/protocol.js";
import { Icon } from "../parts/icons.js";
import { Chips, Fact } from "../parts/layout.js";
import { moduleHref } from "../route.js";

export function SyntaxFacts({ syntax }: { syntax: SyntaxDetail }) {
  const { chain, ranges, sizes, displayHint, enumeration, bits } = syntax;
  return (
    <>
      <Fact label="Syntax">
        <span class="chain">
          {chain.map(({ module, name, description }, i) => (
            <>
              {i > 0 && <Icon name="chevron" />}
              <a
                href={module && moduleHref(module, { type: name })}
                title={description?.replace(/\s+/g, " ")}
              >
                {name}
              </a>
            </>
          ))}
        </span>
      </Fact>
      <Fact label="Range">{ranges && <code>{ranges}</code>}</Fact>
      <Fact label="Size">
        {sizes && (
          <>
            <code>{sizes}</code> octets
          </>
        )}
      </Fact>
      <Fact label="Display hint">{displayHint && <code>{displayHint}</code>}</Fact>
      <Fact label="Values">{enumeration && <NamedNumbers named={enumeration} />}</Fact>
      <Fact label="Bits">{bits && <NamedNumbers named={bits} />}</Fact>
    </>
  );
}

function NamedNumbers({ named }: { named: readonly NamedNumber[] }) {
  return (
    <Chips
      items={named.map(({ label, number }) => (
        <span class="chip">
          {label} <small>{number}</small>
        </span>
      ))}
    />
  );
}
