/** Whether a version such as 20.19.0 is in a range such as `^20.19.0 || >=24`. No package is installed yet to ask. */
export function isInRange(version, range) {
  const actual = version.split('.').map(Number);
  return alternativesOf(range).some(({ operator, least }) => {
    const order = least.map((part, index) => actual[index] - part).find((gap) => gap !== 0) ?? 0;
    return order >= 0 && (operator === '>=' || actual[0] === least[0]);
  });
}

/** "20.19 or a later 20, or 24 or later". */
export function describeRange(range) {
  return alternativesOf(range)
    .map(({ operator, least }) => {
      const version = least.join('.').replace(/(\.0)+$/, '');
      return `${version} or ${operator === '>=' ? 'later' : `a later ${least[0]}`}`;
    })
    .join(', or ');
}

function alternativesOf(range) {
  return range.split('||').map((text) => {
    const match = /^\s*(\^|>=)\s*(\d+(?:\.\d+)*)\s*$/.exec(text);
    if (!match) throw new Error(`Only ^ and >= are understood in a range of Node versions: ${range}`);
    return { operator: match[1], least: match[2].split('.').map(Number) };
  });
}
