function tardy_serve()
% A solver for tardy, on intlinprog where that exists, and else on Octave's glpk. The
% launchers beside this file start it. See docs/own-solver.md.
% It is tested on Octave, also with a stand-in for intlinprog. It has NOT been run in MATLAB.
requests = fopen(getenv('TARDY_REQUESTS'), 'r');
replies = fopen(getenv('TARDY_REPLIES'), 'w');
while true
    line = read_line(requests);
    if isempty(line)
        return
    end
    try
        reply = answer(jsondecode(line));
    catch fault
        reply = struct('error', fault.message);
    end
    fprintf(replies, '%s\n', jsonencode(reply));
    if exist('OCTAVE_VERSION', 'builtin')
        fflush(replies); % MATLAB flushes by itself.
    end
end
end

function yes = uses_glpk()
yes = exist('OCTAVE_VERSION', 'builtin') && ~exist('intlinprog', 'file');
end

% read_line returns the next request, or nothing once the pipe is closed. It avoids fgetl,
% which on a pipe waits for more than the line, while tardy waits for the reply.
function line = read_line(pipe)
if uses_glpk()
    line = fscanf(pipe, '%s', 1); % A request has no spaces. Octave is slow to read single bytes.
    return
end
line = blanks(4096);
used = 0;
byte = fread(pipe, 1, 'uint8');
while ~isempty(byte) && byte ~= 10 % 10 ends the line.
    used = used + 1;
    if used > numel(line)
        line = [line, blanks(numel(line))]; %#ok<AGROW> It doubles, so it seldom grows.
    end
    line(used) = char(byte);
    byte = fread(pipe, 1, 'uint8');
end
line = line(1:used);
end

function reply = answer(q)
if q.seed ~= 0 % Refuse what the solver cannot do: the report would say that it was done.
    error('this solver takes no seed');
end
if isfield(q, 'options')
    error('this solver takes no options');
end
n = numel(q.costs);
columns = repelem(1:n, diff(q.starts(:)'));
A = sparse(q.indices(:) + 1, columns(:), q.values(:), numel(q.bounds), n);
if uses_glpk()
    reply = with_glpk(q, A, n);
else
    reply = with_intlinprog(q, A, n);
end
end

function reply = with_intlinprog(q, A, n)
options = optimoptions('intlinprog', 'Display', 'off'); % The search keeps its defaults.
options.MaxTime = Inf; % It has limits of its own, where the request's 0 means none.
options.MaxNodes = 2^31 - 1;
if q.time_limit > 0
    options.MaxTime = q.time_limit;
end
if q.node_limit > 0
    options.MaxNodes = q.node_limit;
end
rows = {A(~q.equal, :), q.bounds(~q.equal), A(q.equal, :), q.bounds(q.equal)};
wall = tic;
begin = cputime;
[x, ~, flag, output] = intlinprog(q.costs, 1:n, rows{:}, zeros(n, 1), ones(n, 1), [], options);
reply = struct('seconds', cputime - begin, 'values', x, 'nodes', max([0, output.numnodes]));
if flag == 1 || flag == 3 % 3 is an optimum that meets the rows only to a relative tolerance. tardy checks it.
    reply.status = 'optimal';
elseif flag ~= 0 && flag ~= 2 % These two say that it stopped early, without or with a point.
    error('intlinprog ended with flag %d: %s', flag, output.message);
elseif max(toc(wall), reply.seconds) >= 0.99 * options.MaxTime
    reply.status = 'time_limit';
else
    reply.status = 'work_limit';
end
end

function reply = with_glpk(q, A, n)
if q.node_limit > 0
    error('glpk takes no node limit');
end
options = struct('msglev', 0);
if q.time_limit > 0
    options.tmlim = min(ceil(1000 * q.time_limit), 2^31 - 1);
end
senses = repmat('U', 1, numel(q.bounds));
senses(q.equal) = 'S';
begin = cputime;
[x, ~, fault, extra] = glpk(q.costs, A, q.bounds, zeros(n, 1), ones(n, 1), senses, repmat('I', 1, n), 1, options);
reply = struct('seconds', cputime - begin);
if fault == 0 && extra.status == 5 % GLP_OPT
    reply.status = 'optimal';
    reply.values = x;
elseif fault == 9 % GLP_ETMLIM; Octave then returns no point.
    reply.status = 'time_limit';
else
    error('glpk ended with error %d and status %d', fault, extra.status);
end
end
