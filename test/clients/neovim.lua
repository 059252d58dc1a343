-- Opens the files of the argument list with the plugin loaded, and prints what a user would find.
local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function wait_for_diagnostics(count)
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) == count end), "the diagnostics did not come")
end

local function main()
  for _, file in ipairs(vim.fn.argv()) do
    vim.cmd("edit " .. file)
    wait_for_diagnostics(1)
    say(vim.bo.filetype, vim.diagnostic.get(0)[1].code)
  end
  say("servers:", #(vim.lsp.get_clients or vim.lsp.get_active_clients)())

  -- In the last file, take the first fix that is offered.
  local mistake = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { mistake.lnum + 1, mistake.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for_diagnostics(0)
  say(vim.api.nvim_get_current_line())
end

local succeeded, problem = pcall(main)
if not succeeded then
  say(problem)
end
vim.cmd(succeeded and "qall!" or "cquit!")
